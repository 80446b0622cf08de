<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="shop.OrderMapper">
  <resultMap id="order" type="Order" autoMapping="true">
    <id property="id" column="id"/>
    <collection property="items" ofType="OrderItem" autoMapping="true" columnPrefix="item_">
      <id column="id"/>
    </collection>
  </resultMap>

  <sql id="ordersWithItems">
    select o.id, o.customer, o.placed_at, o.total_cents, i.id as item_id, i.book_id as item_book_id,
           b.title as item_title, i.quantity as item_quantity, i.price_cents as item_price_cents
    from shop_order o
    join shop_order_item i on i.order_id = o.id
    join shop_book b on b.id = i.book_id
  </sql>

  <select id="findById" resultMap="order">
    <include refid="ordersWithItems"/> where o.id = #{id} order by i.id
  </select>

  <select id="findAll" resultMap="order">
    <include refid="ordersWithItems"/> order by i.id
  </select>

  <insert id="insertItems">
    insert into shop_order_item (order_id, book_id, quantity, price_cents) values
    <foreach collection="items" item="item" separator=",">
      (#{id}, #{item.bookId}, #{item.quantity}, #{item.priceCents})
    </foreach>
  </insert>
</mapper>
