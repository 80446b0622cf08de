<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="ShopMapper">
  <resultMap id="user" type="User" autoMapping="true">
    <result property="createdAt" column="created_at"/>
  </resultMap>

  <resultMap id="author" type="Author">
    <id property="id" column="id"/>
    <result property="name" column="name"/>
    <result property="country" column="country"/>
    <collection property="books" ofType="Book">
      <id property="id" column="book_id"/>
      <result property="title" column="title"/>
      <result property="pages" column="pages"/>
    </collection>
  </resultMap>

  <sql id="users">select id, name, email, city, age, score, created_at from users</sql>

  <select id="findUser" resultMap="user">
    <include refid="users"/>
    <where>
      <if test="id != null">and id = #{id}</if>
      <if test="name != null and name != ''">and name = #{name}</if>
      <if test="city != null and city != ''">and city = #{city}</if>
    </where>
  </select>

  <select id="listUsers" resultMap="user">
    <include refid="users"/> where id between #{first} and #{last} order by id
  </select>

  <select id="listAuthors" resultMap="author">
    select a.id, a.name, a.country, b.id as book_id, b.title, b.pages
    from author a left join book b on b.author_id = a.id
    where a.id between #{first} and #{last} order by a.id, b.id
  </select>

  <update id="add">update account set cents = cents + #{cents} where id = #{id}</update>

  <select id="balance" resultType="int">select cents from account where id = #{id}</select>
</mapper>
