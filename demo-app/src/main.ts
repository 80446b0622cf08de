import { SpringBootApplication } from '@vernal/autoconfigure';
import { SpringApplication } from '@vernal/core';

@SpringBootApplication()
class BookshopApplication {}

const context = await new SpringApplication(BookshopApplication).run();
await context.close();
